/** One config with a corner table, a text section, a JSON number and Japanese bold, and the options that it needs. */
export const OPTIONS_EXAMPLE = {
  options: { values: 'json', paragraphs: 'text' },
  source: '- 料金：**500**円\n\n| | Pro |\n| - | - |\n| price | 4.90 |\n\n## prompt\n\nBe *brief*:\n\n- no prices\n',
  value: { 料金: '500円', price: { Pro: 4.9 }, prompt: 'Be *brief*:\n\n- no prices' },
}
