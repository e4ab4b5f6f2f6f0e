#pragma once

#include <QString>

// The console's language. A change applies to the widgets that are made after it.
namespace Countersign::Language {

inline constexpr QLatin1StringView settingKey("window/language");

// "en" or "zh_CN": whichever comes first among a user's preferred languages.
[[nodiscard]] QString bestFor(const QStringList &preferred);

// An empty `code` follows the system.
void apply(const QString &code);

// A descriptor's text in the console's language. tools/translations.py collects these for Qt Linguist.
[[nodiscard]] QString descriptorText(const QString &text);

// Sentences or a title that a server wrote, in the console's language as far as its Phrasebook knows them.
[[nodiscard]] QString serverText(const QString &text);
// The same for words that may be less than a sentence.
[[nodiscard]] QString serverPhrase(const QString &text);

} // namespace Countersign::Language
