// The entry of the language server. It is bundled as a file of its own, and has no command line.
import { serve } from './server';

serve(__dirname);
