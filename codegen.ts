import type { CodegenConfig } from '@graphql-codegen/cli';

export default {
  schema: 'schema.graphql',
  documents: ['web/src/**/*.ts', '!web/src/lib/generated/**'],
  generates: {
    'web/src/lib/generated/': {
      preset: 'client',
      presetConfig: { fragmentMasking: false },
      config: {
        // Strings are a fraction of the size of parsed documents, and urql takes either.
        documentMode: 'string',
        enumsAsTypes: true,
        useTypeImports: true,
        strictScalars: true,
        scalars: {
          Count: 'number',
          Date: 'string',
          DateTime: 'string',
          Decimal: 'string',
          JSON: 'unknown',
          Match: 'string',
        },
      },
    },
  },
} satisfies CodegenConfig;
