import fs from 'node:fs'
import path from 'node:path'
import v8 from 'node:v8'
import { messageOf } from '../base/errors'

/** The other end of `ask`. The program may use the `scratch` folder, which goes when it ends. */
export function answerWith<Question>(
  answer: (question: Question, scratch: string) => Promise<object>,
): void {
  const [questionFile = '', answerFile = ''] = process.argv.slice(2)
  void answer(v8.deserialize(fs.readFileSync(questionFile)), path.dirname(questionFile))
    .catch(error => ({ error: messageOf(error) }))
    .then(result => {
      fs.writeFileSync(answerFile, v8.serialize(result))
      // A config may leave a timer or a server running, so the end is forced.
      process.exit(0)
    })
}
