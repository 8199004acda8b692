import type { RejectionCode } from './wire.ts'

export const rejectionStatus: Record<RejectionCode, number> = {
  malformed: 400,
  not_allowed: 403,
  not_found: 404,
  id_taken: 409,
  too_large: 413,
  refused: 422,
}
