#pragma once

#include <QString>

// The console's language. A change applies to the widgets that are made after it.
namespace Countersign::Language {

inline constexpr QLatin1StringView settingKey("window/language");

// "en" or "zh_CN": whichever comes first among a user's preferred languages.
[[nodiscard]] QString bestFor(const QStringList &preferred);

// An empty `code` follows the system.
void apply(const QString &code);

} // namespace Countersign::Language
