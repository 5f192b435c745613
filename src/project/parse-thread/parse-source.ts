import { performance } from 'node:perf_hooks'
import { findRequests } from '../../syntax/find/in-file'
import type { AssetAttributes } from '../../syntax/find/in-template'
import type { ParsedSource } from './thread'

/** Finds a source's requests, in either thread, and measures how long that takes. */
export function parseSource(
  text: string,
  extension: string,
  assets: AssetAttributes,
): ParsedSource {
  const start = performance.now()
  const findings = findRequests(text, extension, assets)
  return { text, findings, duration: performance.now() - start }
}
