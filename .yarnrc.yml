compressionLevel: 0

enableGlobalCache: true

enableTelemetry: false

nmMode: hardlinks-local

nodeLinker: node-modules

# Otherwise `yarn add` asks a search service whether a package has types.
tsEnableAutoTypes: false
