# Postgres and real Electric, for `pnpm backend:up`. compose.env holds the matching URLs.
# The password and the secret are for a laptop only, which is why the ports stay on loopback.
services:
  postgres:
    image: postgres:16.4-alpine
    command: ["-c", "wal_level=logical", "-c", "listen_addresses=*"]
    environment:
      POSTGRES_DB: app
      POSTGRES_PASSWORD: local-password
    ports:
      - "127.0.0.1:5321:5432"
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, because the image's first start runs a short-lived server on the socket alone.
      test: ["CMD", "pg_isready", "-U", "postgres", "-h", "127.0.0.1"]
      interval: 2s
      timeout: 5s
      retries: 30

  electric:
    image: electricsql/electric:1.7.12
    depends_on:
      postgres:
        condition: service_healthy
    environment:
      DATABASE_URL: postgresql://postgres:local-password@postgres:5432/app?sslmode=disable
      ELECTRIC_SECRET: ${ELECTRIC_SECRET:-local-secret}
      ELECTRIC_STORAGE_DIR: /app/persistent
      # Otherwise no shape is ever dropped. Past this many, those least recently read are.
      ELECTRIC_MAX_SHAPES: "1000"
      # Allows DELETE /v1/shape, with which `pnpm test:external` resets a shape.
      ELECTRIC_ENABLE_INTEGRATION_TESTING: "true"
    ports:
      - "127.0.0.1:5320:3000"
    volumes:
      - electric:/app/persistent
    healthcheck:
      # The image's own check also passes while Electric is still starting.
      test: ["CMD-SHELL", "curl -sf http://localhost:3000/v1/health | grep -q active"]
      interval: 2s
      timeout: 5s
      retries: 60

# Keep or remove the two together: Electric's logs describe that one database.
volumes:
  postgres:
  electric:
