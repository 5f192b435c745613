import fs from 'node:fs'

/** Who owns a file or a folder, and who may use it. */
export interface Attributes {
  mode: number
  uid: number
  gid: number
}

/**
 * Sets mode, owner and group. False if owner and group could not be set, which usually takes root.
 */
export function setAttributes(fsPath: string, { mode, uid, gid }: Attributes): boolean {
  const present = fs.statSync(fsPath)
  let isOwned = true
  try {
    if (present.uid !== uid || present.gid !== gid) fs.chownSync(fsPath, uid, gid)
  } catch {
    isOwned = false
  }
  fs.chmodSync(fsPath, mode)
  return isOwned
}
