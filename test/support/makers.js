/** The yearly loss today, and that of each plan with its price, as a separate program found them. */
export const MAKERS = [
  {
    title: 'With rates, wants and rules',
    file: 'test/support/maker-without-needs.sectree',
    today: 5_233_137.5,
    plans: [
      [1_726_962.5, 598_000],
      [1_924_037.5, 250_000],
      [1_525_850, 399_000],
      [1_646_693.75, 390_000],
      [2_448_750, 360_000],
      [1_862_593.75, 553_000],
    ],
  },
  {
    title: 'With needs too: examples/maker.sectree',
    file: 'examples/maker.sectree',
    today: 5_324_912.5,
    plans: [
      [1_322_831.25, 600_000],
      [1_650_950, 250_000],
      [1_353_037.5, 397_000],
      [1_468_387.5, 400_000],
      [2_534_406.25, 360_000],
      [1_979_250, 503_000],
    ],
  },
];
