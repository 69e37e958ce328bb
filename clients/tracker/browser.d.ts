// Browser features that TypeScript's DOM library lacks.

interface Document {
  prerendering?: boolean;
}

interface Navigator {
  globalPrivacyControl?: boolean;
}

interface Window {
  navigation?: EventTarget;
}
