/** A seed that `SEED` chooses may draw too few cases of some kind, which is no fault. */
export const HAS_USUAL_SEEDS = !process.env.SEED

/** The seed of a test that draws its cases: `SEED=7 npm test` chooses another. */
export function seedOr(usual: number) {
  if (HAS_USUAL_SEEDS) return usual
  const seed = Number(process.env.SEED)
  if (!Number.isInteger(seed)) throw new Error(`SEED must be an integer, not ${process.env.SEED}.`)
  return seed
}
