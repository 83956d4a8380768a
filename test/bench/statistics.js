/** The least value that this share of the values do not exceed, or undefined if there are none. */
export function quantile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
}

export function median(values) {
  return quantile(values, 0.5);
}
