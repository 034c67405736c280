// The entry of the language server. It is bundled as a file of its own, and has no command line.
import '../threads/assertion-switch';
import { serve } from './server';

serve(__dirname);
