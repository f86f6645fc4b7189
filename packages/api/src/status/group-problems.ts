const MAX_NAMED_WITNESSES = 4;

/** What several nodes say is wrong: each problem once, with who sees it unless all do. */
export function groupProblems(
  nodes: readonly { readonly name: string; readonly problems: readonly string[] }[],
): { message: string; seenBy: string | undefined }[] {
  const witnesses = new Map<string, string[]>();
  for (const { name, problems } of nodes)
    for (const message of problems) witnesses.set(message, [...(witnesses.get(message) ?? []), name]);
  return [...witnesses].map(([message, names]) => {
    const who = names.length > MAX_NAMED_WITNESSES ? `${names.length} nodes` : names.join(', ');
    return { message, seenBy: names.length < nodes.length ? who : undefined };
  });
}
