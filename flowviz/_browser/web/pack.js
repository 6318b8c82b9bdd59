// Opens what pack.py packed: JSON, in which { $array: i } stands for a typed array.

import { inflate } from "./boot.js";

const TYPES = { u1: Uint8Array, u4: Uint32Array, f4: Float32Array, f8: Float64Array };
const padded = (size) => Math.ceil(size / 8) * 8;

export async function unpack(bytes) {
  const buffer = await inflate(bytes);
  let offset = 0;
  const next = () => {
    const size = new DataView(buffer).getUint32(offset, true);
    const start = offset + 8;
    offset = start + padded(size);
    return [start, size];
  };
  const text = () => new TextDecoder().decode(new Uint8Array(buffer, ...next()));
  const json = text();
  const arrays = JSON.parse(text()).map(({ type, gaps }) => {
    const [start, size] = next();
    const array = new TYPES[type](buffer, start, size / TYPES[type].BYTES_PER_ELEMENT);
    if (gaps) for (let i = 1; i < array.length; i++) array[i] += array[i - 1];
    return array;
  });
  return JSON.parse(json, (_, value) => (value?.$array === undefined ? value : arrays[value.$array]));
}
