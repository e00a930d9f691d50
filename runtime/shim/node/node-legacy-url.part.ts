import url from "url/";

export const part = url;
