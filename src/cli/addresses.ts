/** Where the development server runs. manifest.xml and the built functions.json point here. */
export const DEVELOPMENT_URL = "https://localhost:3000/";

/** In production office.js must come from Microsoft. */
export const OFFICE_JS_URL = "https://appsforoffice.microsoft.com/lib/1/hosted/office.js";
