import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Icon } from '../ui/icon.tsx';

const STORAGE_KEY = 'oribi-theme';

const systemTheme = (): string => (matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light');

export function applyStoredTheme(): void {
  document.documentElement.dataset.theme = localStorage.getItem(STORAGE_KEY) ?? '';
}

/** Switching back to the system's theme follows the system again. */
export function ThemeSwitch(): VNode {
  const [stored, setStored] = useState(() => localStorage.getItem(STORAGE_KEY));
  const other = (stored ?? systemTheme()) === 'dark' ? 'light' : 'dark';
  const change = (): void => {
    if (other === systemTheme()) localStorage.removeItem(STORAGE_KEY);
    else localStorage.setItem(STORAGE_KEY, other);
    applyStoredTheme();
    setStored(other);
  };
  return (
    <button class="button quiet square" onClick={change} aria-label={`Use the ${other} theme`}>
      <Icon name={other === 'dark' ? 'moon' : 'sun'} />
    </button>
  );
}
