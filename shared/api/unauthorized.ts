/** Answers 401. Not a `Rejected`: a client holds its writes until their author has signed in. */
export class Unauthorized extends Error {}
