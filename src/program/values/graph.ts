// Who can call whom. A vertex is a function, a call, or a group of either.

/** A yield passes back along the edge. */
export const YIELDS = 1;
/** The caller's frame is gone by the time the callee runs. */
export const TAIL = 2;
/** The call happens only with JavaScript's help. */
export const BY_JAVASCRIPT = 4;
export const DIRECT = YIELDS | TAIL;

export class Vertex {
  /** It can run inside a coroutine, and a yield can pass through it there. */
  mayYield = false;
  /** It is on a cycle of tail calls. */
  mayRecur = false;
  /** Each callee, and then the flags of its edge. */
  readonly edges: (Vertex | number)[] = [];
  order = 0;
  lowest = 0;

  link(callee: Vertex, flags: number): void {
    const { edges } = this;
    if (edges[edges.length - 2] === callee && edges[edges.length - 1] === flags) return;
    edges.push(callee, flags);
  }
}

/** Marks the vertices on a path from `resuming` to `yielding` that no barrier breaks. */
export function findYields(resuming: Vertex, yielding: Vertex): void {
  const callers = new Map<Vertex, Vertex[]>([[resuming, []]]);
  for (const vertex of callers.keys()) {
    for (let i = 0; i < vertex.edges.length; i += 2) {
      const callee = vertex.edges[i] as Vertex;
      if (!((vertex.edges[i + 1] as number) & YIELDS)) continue;
      if (callers.has(callee)) callers.get(callee)!.push(vertex);
      else callers.set(callee, [vertex]);
    }
  }
  const yielders = new Set(callers.has(yielding) ? [yielding] : []);
  for (const vertex of yielders) {
    vertex.mayYield = true;
    for (const caller of callers.get(vertex)!) yielders.add(caller);
  }
}

/** The vertices that lie on a cycle of the edges that `follows` accepts. This is Tarjan's search, without recursion. */
export function verticesOnCycles(vertices: Vertex[], follows: (flags: number) => boolean): Vertex[] {
  const found: Vertex[] = [];
  const open: Vertex[] = [];
  const path: Vertex[] = [];
  const nextEdges: number[] = [];
  let visits = 0;
  const enter = (vertex: Vertex): void => {
    vertex.order = vertex.lowest = ++visits;
    open.push(vertex);
    path.push(vertex);
    nextEdges.push(0);
  };
  for (const vertex of vertices) vertex.order = 0;
  for (const root of vertices) {
    if (root.order === 0 && root.edges.length > 0) enter(root);
    while (path.length > 0) {
      const vertex = path[path.length - 1];
      const edge = nextEdges[path.length - 1];
      if (edge < vertex.edges.length) {
        const callee = vertex.edges[edge] as Vertex;
        nextEdges[path.length - 1] += 2;
        if (!follows(vertex.edges[edge + 1] as number)) continue;
        if (callee === vertex) found.push(vertex);
        if (callee.order === 0) enter(callee);
        else vertex.lowest = Math.min(vertex.lowest, callee.order);
        continue;
      }
      path.pop();
      nextEdges.pop();
      const caller = path.at(-1);
      if (caller) caller.lowest = Math.min(caller.lowest, vertex.lowest);
      if (vertex.lowest < vertex.order) continue;
      const isCycle = open.at(-1) !== vertex;
      for (let member; member !== vertex;) {
        (member = open.pop()!).order = Infinity;
        if (isCycle) found.push(member);
      }
    }
  }
  return found;
}
