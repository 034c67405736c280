/** A model whose every text tries to be something else, or is hard to fit. */
export const AWKWARD_LABEL =
  '"]) --> x; </text></style><script>alert(1)</script> &amp; \\N \\l `md` %%{init}%% #35; | {a}';

export const AWKWARD = String.raw`
system graph "<b>Title</b> \"quoted\"" {
  units cost "<i>days</i>" prize "${'\u001b'}[31m€"
  attacker end "<u>" budget 9
  layer end "${AWKWARD_LABEL.replace(/["\\]/g, '\\$&')}" via "=cmd|' /C calc'!A0" cost 1 prize 2 accept "<img src=x onerror=alert(1)>" {
    layer graph "@SUM(1)" via "${'\u202e\u0007'}" cost 2 prize 3 { control node "-->" adds 9 price 1 }
    layer subgraph "WWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWW MMMM @@@@" cost 1_000_000..2_000_000 prize 1/3
  }
  layer 顧客データベースの暗号化されたバックアップ保管庫 "本番環境の顧客情報と決済履歴をすべて含むデータベース" cost 3 prize 9B {
    layer Жесткий-щит-широкой-защищённой-шины "Щёлкающий ЖЖЖЖЖЖ шифровальщик межсетевых шлюзов" cost 4 prize 1
    layer قاعدة_البيانات "قاعدة بيانات العملاء والمدفوعات في بيئة الإنتاج" cost 4 prize 1
    layer a-very-long-name-of-a-layer-that-a-script-made-from-a-host-name.eu-west.example cost 5
  }
  defend spend 1
}`;
