/** Resolves after `waitMs`, and not before the page can be seen: a hidden one costs the nodes nothing. */
export async function pace(waitMs: number): Promise<void> {
  await new Promise((resume) => setTimeout(resume, waitMs));
  while (document.hidden)
    await new Promise((resume) => document.addEventListener('visibilitychange', resume, { once: true }));
}
