/** The attack goes round `office` by `vpn`, and cannot afford `sync`. */
export const TWO_WAYS = `system s {
  budget 4
  layer office cost 3 prize 1 {
    layer db cost 5 prize 100
  }
  layer backup
  route vpn from outside to db cost 2 { control mfa adds 5 price 1 }
  route sync from db to backup cost 7 via "rsync"
}
`;
