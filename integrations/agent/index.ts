// `goccia/agent`. Whatever is exported here is promised to every later release.

export { toolsFromMcp, type McpClient, type McpTool, type McpToolsOptions } from "./from-mcp.js";
export type { ModelTool, ModelToolOptions } from "./model-tool.js";
export type { Approval, Tool, ToolCallOptions, Tools } from "./tool.js";
export { Toolbox, type ToolboxOptions } from "./toolbox.js";
