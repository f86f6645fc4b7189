import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import tseslint from 'typescript-eslint';

const NODE_GLOBALS = ['console', 'process', 'URL', 'Buffer', 'performance'];

export default defineConfig(
  globalIgnores(['**/dist', '**/build', '**/.oribi']),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ['**/*.{js,mjs,cjs}'],
    languageOptions: { globals: Object.fromEntries(NODE_GLOBALS.map((name) => [name, 'readonly'])) },
  },
  {
    files: ['packages/*/src/**/*.{ts,tsx}'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['packages/*/src/**/*.ts'],
    // The page shows its errors and no program matches on them. The VM's one is a signal that never leaves it.
    ignores: ['packages/dashboard/**', 'packages/vm/src/runtime/current-host.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: ':matches(NewExpression, CallExpression)[callee.name="Error"]',
          message:
            'Give a failure a code (ChainError, ClientError or OribiError), or throw InvariantError for a fault of ours.',
        },
      ],
    },
  },
);
