import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Icon } from '../ui/icon.tsx';

const STORAGE_KEY = 'oribi-theme';

const prefersDark = matchMedia('(prefers-color-scheme: dark)');
const systemTheme = (): string => (prefersDark.matches ? 'dark' : 'light');

export function applyStoredTheme(): void {
  document.documentElement.dataset.theme = localStorage.getItem(STORAGE_KEY) ?? '';
}

/** Switching back to the system's theme follows the system again. */
export function ThemeSwitch(): VNode {
  const [stored, setStored] = useState(() => localStorage.getItem(STORAGE_KEY));
  const [system, setSystem] = useState(systemTheme);
  useEffect(() => {
    const follow = (): void => setSystem(systemTheme());
    prefersDark.addEventListener('change', follow);
    return () => prefersDark.removeEventListener('change', follow);
  }, []);
  const other = (stored ?? system) === 'dark' ? 'light' : 'dark';
  const change = (): void => {
    if (other === system) localStorage.removeItem(STORAGE_KEY);
    else localStorage.setItem(STORAGE_KEY, other);
    applyStoredTheme();
    setStored(localStorage.getItem(STORAGE_KEY));
  };
  return (
    <button class="button quiet square" onClick={change} aria-label={`Use the ${other} theme`}>
      <Icon name={other === 'dark' ? 'moon' : 'sun'} />
    </button>
  );
}
