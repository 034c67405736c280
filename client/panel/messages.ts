// What the extension and the page in the panel say to each other.
import type { Dashboard } from '../../server/features/dashboard/dashboard';
import type { Viewpoint } from '../../server/lsp/protocol';

export type ToPage =
  /** The text or the viewpoint has changed, so the picture is out of date. */
  | { type: 'solving' }
  | { type: 'dashboard'; dashboard: Dashboard; isComplete: boolean }
  | { type: 'refusal'; message: string }
  /** The extension has changed the viewpoint. */
  | { type: 'viewpoint'; viewpoint: Viewpoint }
  | { type: 'cursor'; layer: string };

export type FromPage =
  | { type: 'ready' }
  | { type: 'drawn' }
  | { type: 'viewpoint'; viewpoint: Viewpoint }
  | { type: 'reveal'; layer: string; takeFocus: boolean }
  /** `doubt` is what is not proven about the plan that is being tried. */
  | { type: 'apply'; doubt?: string }
  | { type: 'save' }
  | { type: 'export' };
