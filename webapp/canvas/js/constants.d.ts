// workspace/editor_code.py writes this module from the palette and the limits.
export const constants: {
  light: Record<string, any>;
  dark: Record<string, any>;
  fileBytes: number;
  idLength: number;
};
