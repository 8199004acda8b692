CREATE TABLE stock (shop int, sku text, "left" int NOT NULL, PRIMARY KEY (shop, sku));
