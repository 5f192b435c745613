import { VITE_TOOL_CASES } from '../cases/vite-tools'
import { testViteCases } from '../support/vite-cases'

testViteCases(VITE_TOOL_CASES)
