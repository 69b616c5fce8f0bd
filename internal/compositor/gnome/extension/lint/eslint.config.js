import js from '@eslint/js';
import stylistic from '@stylistic/eslint-plugin';

export default [
	js.configs.recommended,
	stylistic.configs.customize({indent: 'tab', semi: true, braceStyle: '1tbs', blockSpacing: false}),
	{
		languageOptions: {
			globals: {global: 'readonly', console: 'readonly', TextDecoder: 'readonly', TextEncoder: 'readonly'},
		},
		rules: {
			'complexity': ['error', 20],
			'curly': 'error',
			'eqeqeq': 'error',
			'no-eval': 'error',
			'no-new-func': 'error',
			'no-shadow': 'error',
			'no-unused-vars': ['error', {argsIgnorePattern: '^_'}],
			'no-var': 'error',
			'prefer-const': 'error',
			'@stylistic/arrow-parens': ['error', 'as-needed'],
			'@stylistic/indent': ['error', 'tab', {SwitchCase: 0}],
			'@stylistic/max-len': ['error', {code: 120, tabWidth: 4}],
			'@stylistic/object-curly-spacing': ['error', 'never'],
			'@stylistic/operator-linebreak': ['error', 'after'],
		},
	},
];
