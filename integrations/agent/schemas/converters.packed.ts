export { toJsonSchema as valibotToJsonSchema } from "@valibot/to-json-schema";
export { ignoreOverride, zodToJsonSchema as zod3ToJsonSchema } from "zod-to-json-schema";
export { globalRegistry as zodRegistry, toJSONSchema as zod4ToJsonSchema } from "zod/v4/core";
