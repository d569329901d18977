/** For an .eslintrc in the folder: `module.exports = pure(__dirname)`. */
export const pure: (folder: string) => object

/** For a flat config: `...pureCommon`. */
export const pureCommon: object[]
