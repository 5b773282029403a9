package region

import (
	"strconv"
	"strings"

	"gapscan/internal/core"
)

const digits = "0123456789"

// parseRange reads what follows a name's colon. As in samtools, an end that is
// missing or 0 is the sequence's, and so is such a start if it stands alone.
func parseRange(text string) (span core.Span, ok bool) {
	text = strings.ReplaceAll(text, ",", "")
	from, rest, hasFrom := cutNumber(text)
	rest, dashed := strings.CutPrefix(strings.TrimLeft(rest, " \t"), "-")
	to, rest, hasTo := cutNumber(rest)
	if rest != "" || hasTo && !dashed || dashed && from == 0 && (hasFrom || !hasTo) {
		return span, false
	}
	if to == 0 {
		to = core.Unbounded
	}
	return core.Span{Start: max(from-1, 0), End: to}, from <= to
}

// looksLikeRange reports whether text that is no range was surely meant as one.
func looksLikeRange(text string) bool {
	_, rest, numbered := cutNumber(strings.ReplaceAll(text, ",", ""))
	_, rest, _ = cutNumber(strings.TrimPrefix(rest, "-"))
	return numbered && rest == "" || strings.Trim(text, digits+",.-") == ""
}

// cutNumber reads a leading number such as 1500, 1.5k or 15e2, and drops its fraction.
// If there is none, the rest is all of text.
func cutNumber(text string) (number int, rest string, ok bool) {
	whole, rest := cutDigits(strings.TrimPrefix(strings.TrimLeft(text, " \t"), "+"))
	fraction := ""
	if after, found := strings.CutPrefix(rest, "."); found {
		fraction, rest = cutDigits(after)
	}
	if whole+fraction == "" {
		return 0, text, false
	}
	exponent, rest := cutExponent(rest)
	// Moving the point among the digits is exact, where a float is not.
	shifted := whole + fraction + strings.Repeat("0", max(exponent, 0))
	number, _ = parsePosition("0" + shifted[:max(len(whole)+exponent, 0)])
	return number, rest, true
}

// cutExponent reads a leading k, M, G or exponent as a power of ten.
func cutExponent(text string) (exponent int, rest string) {
	if text == "" {
		return 0, ""
	}
	if i := strings.IndexByte("kKmMgG", text[0]); i >= 0 {
		return 3 * (i/2 + 1), text[1:]
	}
	if text[0] != 'e' && text[0] != 'E' {
		return 0, text
	}
	rest, negative := strings.CutPrefix(text[1:], "-")
	if !negative {
		rest = strings.TrimPrefix(rest, "+")
	}
	size, rest := cutDigits(rest)
	magnitude, _ := strconv.ParseUint(size, 10, 8) // 0 without digits, and 255 at most
	if negative {
		return -int(magnitude), rest
	}
	return int(magnitude), rest
}

func cutDigits(text string) (leading, rest string) {
	rest = strings.TrimLeft(text, digits)
	return text[:len(text)-len(rest)], rest
}
