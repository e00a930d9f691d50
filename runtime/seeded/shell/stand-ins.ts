// What just-bash imports for the commands that are left out.

export const constants = {};
export const gunzipSync = undefined;
export const gzipSync = undefined;
export default undefined;
