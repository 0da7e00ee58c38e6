/**
 * Returns an expression that lets Node load the schema, so that a cached start needs no parser. If that gives no schema,
 * it evaluates `fallback`, in which the variable `failure` holds what Node threw, if anything.
 */
export function nativeSchemaExpression(schemaPath: string, fallback: string): string {
  return `(function () {
var failure;
try {
  var loaded = Object(process.getBuiltinModule("node:module").createRequire(${schemaPath})(${schemaPath}));
  var found = loaded["~standard"] ? loaded : Object(loaded.default);
  if (found["~standard"]) return found;
} catch (thrown) {
  failure = { thrown: thrown };
}
return ${fallback};
})()`
}
