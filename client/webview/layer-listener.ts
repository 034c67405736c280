/** What the outline and the diagram report. Each takes the name of a layer or of a route. */
export interface LayerListener {
  onSelect(name: string): void;
  onReveal(name: string, takeFocus: boolean): void;
  onToggleSeal(name: string): void;
}
