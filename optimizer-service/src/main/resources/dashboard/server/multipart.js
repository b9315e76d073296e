/** As RFC 8187 has it. @param {string} name */
const encoded = (name) => encodeURIComponent(name).replace(/['()*]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);

/**
 * A form as the body of a request. A browser's own encoding would turn a quote in a file's name into %22, which the
 * coordinator could not tell from those three characters.
 * @param {FormData} form
 */
export function multipart(form) {
  const boundary = crypto.getRandomValues(new Uint32Array(4)).join("-");
  const pieces = [...form].flatMap(([part, value]) => {
    const file = value instanceof File ? `; filename*=UTF-8''${encoded(value.name)}` : "";
    return [`--${boundary}\r\nContent-Disposition: form-data; name=${part}${file}\r\n\r\n`, value, "\r\n"];
  });
  return new Blob([...pieces, `--${boundary}--\r\n`], { type: `multipart/form-data; boundary=${boundary}` });
}
