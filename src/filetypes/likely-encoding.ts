// Guesses the encoding of a header that is not UTF-8. The libraries for this need pages of text,
// and fail on one line. But headers use few words, so the right encoding is the one that shows
// them.

/** Characters that are common in the names of columns. */
const COMMON = {
  japanese:
    "日付時刻間年月分秒曜金額数量名前内容取引残高入出番号種別区品商店価格円合計更新受注文度温気電力" +
    "開始終了作成備考摘要利用支払当者地点都道府県祝休国民売買約定",
  simplified:
    "日期时间年月分秒金额数量名称内容交易余收入支出号类型别品商店价格元合计更新订单度温气电开始结束" +
    "创建备注摘要用户付款账对方式状态地点站说明记录编银行",
  traditional:
    "日期時間年月分秒金額數量名稱內容交易餘收入支出號類型別品商店價格元合計更新訂單度溫氣電開始結束" +
    "建備註摘要用戶付款帳對方式狀態地點站說明記錄編銀行測項",
  korean:
    "일자시간각년월분초날짜금액수량이름명내용거래잔입출번호구종류상품가격원합계등록기온전력작료비고적요" +
    "사지점역코드평균최저대승인처",
};

/** Each match is a sign of the encoding, and counts by its length. */
const SIGNS: readonly (readonly [encoding: string, sign: RegExp, weight: number])[] = [
  [
    "windows-1252",
    /(?<=[a-z])[àâäåæçèéêëíîñóôöøúüßãõáÀÄÅÉÖÜÇÃ]|[äåéöüøÄÅÉÖÜ](?=[a-z])|[°€£µ²]/gi,
    1,
  ],
  ["windows-1250", /(?<=[a-z])[ąćęłńśźżčěřšůžőűáéíóý]|[łśźżčřšžú](?=[a-z])|°/gi, 1],
  ["windows-1254", /(?<=[a-z])[ışğçöü]|[İşŞçöü](?=[a-z])|°/gi, 1],
  [
    "windows-1251",
    /(?<![\p{L}\p{S}\p{No}])(?:[А-ЯІЄ]?[а-яёіїє]{2,}|[А-Я]{3,})(?![\p{L}\p{S}\p{No}])/gu,
    0.9,
  ],
  ["windows-1253", /(?<!\p{L})[Α-Ω]?[α-ω]*[άέήίόύώ][α-ω]*(?!\p{L})/gu, 0.95],
  ["shift_jis", new RegExp(`[ぁ-んァ-ヶー${COMMON.japanese}]`, "g"), 3],
  ["gb18030", new RegExp(`[${COMMON.simplified}]`, "g"), 3],
  ["big5", new RegExp(`[${COMMON.traditional}]`, "g"), 3],
  ["euc-kr", new RegExp(`[${COMMON.korean}]`, "g"), 3],
  ["euc-jp", new RegExp(`[ぁ-んァ-ヶー${COMMON.japanese}]`, "g"), 3],
];

/** No language has such letters side by side. */
const MIXED_SCRIPTS = /[a-z][\p{sc=Cyrillic}\p{sc=Greek}]/gu;

/** Null where the bytes cannot be in that encoding. They may end in half a character. */
function tryToDecode(bytes: Uint8Array, encoding: string): string | null {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: true });
  } catch {
    return null;
  }
}

/** `bytes` start with the header. In a tie, the earlier encoding wins. */
export function likelyEncoding(bytes: Uint8Array): string {
  const scores = SIGNS.map(([encoding, sign, weight]) => {
    const text = tryToDecode(bytes, encoding);
    if (text === null) return -Infinity;
    const mixedWords = text.match(MIXED_SCRIPTS)?.length ?? 0;
    return (text.match(sign)?.join("").length ?? 0) * weight - 2 * mixedWords;
  });
  return SIGNS[scores.indexOf(Math.max(...scores))][0];
}
