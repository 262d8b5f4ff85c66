/** The first two keys of a saved model. A change to what the others mean takes a new version. */
export const JSON_FORMAT = "mistral-model";
export const JSON_VERSION = 1;
