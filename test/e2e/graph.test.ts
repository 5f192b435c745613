import { describe } from 'vitest'
import { CASES, testCases } from '../support/cases'

describe.each(Object.entries(CASES))('%s', (_rule, cases) => testCases(cases))
