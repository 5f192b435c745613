import { inputsSoFar } from '../base/cache/record-inputs'
import { messageOf } from '../base/errors'
import { awaitMessage, readMessage, sendMessage } from './messages'

const [scratch = ''] = process.argv.slice(2)

/**
 * The child's end of `ask`. The child may use the `scratch` folder, which is removed when it ends.
 */
export function answerWith<Question>(
  answer: (question: Question, scratch: string) => Promise<object>,
): void {
  void answer(readMessage(scratch, 'question'), scratch)
    .catch(error => ({ error: messageOf(error) }))
    .then(result => {
      sendMessage(scratch, 'answer', result)
      // A config may leave a timer or a server running, so the end is forced.
      process.exit(0)
    })
}

/**
 * The child's end of `askAndKeepOpen`. Sends a first answer and returns the next question, or ends the
 * process if there is none.
 */
export async function answerEarly<Question>(answer: object): Promise<Question> {
  sendMessage(scratch, 'early', { answer, inputs: inputsSoFar(), bytes: process.memoryUsage().rss })
  const next = await awaitMessage<Question>(scratch, 'next')
  if (next) return next
  process.removeAllListeners('exit')
  return process.exit(0)
}
