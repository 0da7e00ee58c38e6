// Hot paths compare these characters by their UTF-16 code unit.

export const TAB = 9
export const LINE_FEED = 10
export const CARRIAGE_RETURN = 13
export const SPACE = 32
export const ASTERISK = 42
export const DASH = 45
export const DIGIT_ZERO = 48
export const DIGIT_NINE = 57
export const COLON = 58
export const GREATER_THAN = 62
export const LEFT_BRACKET = 91
export const BACKSLASH = 92
export const PIPE = 124
export const LAST_ASCII = 127
export const NO_BREAK_SPACE = 0xa0
export const BYTE_ORDER_MARK = 0xfeff
