import { PLUGIN_CASES } from '../cases/plugins'
import { testViteCases } from '../support/vite-cases'

testViteCases(PLUGIN_CASES)
