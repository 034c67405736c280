// Random needs for the small networks of the property tests.

/** Needs are drawn from all layers, so some lie in circles, are shared, sealed, free or held. */
export function withRandomNeeds({ between, pick }, network) {
  const oneIn = pick([2, 3, 6]);
  const lists = Array.from(network.to, (head, edge) => {
    const count = between(1, oneIn) === 1 ? between(1, 3) : 0;
    const drawn = Array.from({ length: count }, () => between(0, network.prize.length - 1));
    return [...new Set(drawn)].filter((need) => need !== head && need !== network.from[edge]);
  });
  const firstNeed = new Int32Array(lists.length + 1);
  lists.forEach((list, edge) => (firstNeed[edge + 1] = firstNeed[edge] + list.length));
  return { ...network, kind: 'hypergraph', firstNeed, needs: Int32Array.from(lists.flat()) };
}
