import axe from 'axe-core';
import { expect, onTestFinished } from 'vitest';

export const LAPTOP = { width: 1280, height: 800 };
export const PHONE = { width: 360, height: 740 };
/** Only a fault should meet it: the longest wait is for finality, which takes some 20 s. */
export const PATIENCE = { timeout: 90_000 };

/**
 * A page of its own for one test. The test fails if the page asks anyone but `origins`, throws, opens a dialog or
 * writes to its console. The browser itself logs each request that fails, so `expected` matches those of the test.
 */
export async function openPage(browser, url, { origins, expected = undefined, ...options }) {
  const context = await browser.newContext({ viewport: LAPTOP, reducedMotion: 'reduce', ...options });
  const page = await context.newPage();
  page.setDefaultTimeout(PATIENCE.timeout);
  const faults = [];
  page.on('console', (message) => expected?.test(message.text()) || faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(error.stack));
  page.on('dialog', (dialog) => faults.push(`a dialog: ${dialog.message()}`) && dialog.dismiss());
  page.on('request', (request) => origins.includes(new URL(request.url()).origin) || faults.push(request.url()));
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  return page;
}

export const card = (page, title) => page.getByRole('region', { name: title, exact: true });

/** Waits until what `locator` finds reads so, with all white space as single blanks. */
export function expectText(locator, text) {
  const read = async () => (await locator.allInnerTexts()).join(' ').replace(/\s+/g, ' ');
  return expect.poll(read, PATIENCE).toMatch(text);
}

/** Axe looks at a still copy, since the page would change under it. */
export async function expectAccessible(page) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  const violations = await page.evaluate(async () => {
    const live = document.getElementById('app');
    const still = live.cloneNode(true);
    live.replaceWith(still);
    const { violations } = await window.axe.run({ resultTypes: ['violations'], preload: false });
    still.replaceWith(live);
    return violations;
  });
  const serious = violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`));
  expect(serious, page.url()).toEqual([]);
}

/** Presses Tab until `locator` has the focus. */
export async function tabTo(page, locator) {
  await locator.waitFor();
  for (let presses = 0; presses < 60; presses++) {
    await page.keyboard.press('Tab');
    if (await locator.evaluate((element) => element === document.activeElement)) return;
  }
  throw new Error(`Tab does not reach ${locator}`);
}
