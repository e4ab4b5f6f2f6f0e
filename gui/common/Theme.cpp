#include "gui/common/Theme.h"

#include "gui/common/SvgIconEngine.h"
#include "server/base/Literals.h"

#include <QApplication>
#include <QFile>
#include <QFontDatabase>
#include <QPalette>

#include <array>

namespace Countersign {

namespace {

struct Swatch
{
    QStringView name; // in the style sheet
    QRgb light;
    QRgb dark;
};

// In the order of ColorRole.
constexpr std::array<Swatch, 22> swatches{{
    {u"window", 0xf3f4f7, 0x17191e},       {u"surface", 0xffffff, 0x1e2127},
    {u"inset", 0xf8f9fb, 0x23262d},        {u"hover", 0xe9ecf1, 0x2b2f38},
    {u"selection", 0xe0e9fc, 0x283652},    {u"border", 0xe0e3e9, 0x31353e},
    {u"strongBorder", 0xc6cbd4, 0x474d59}, {u"text", 0x1b2029, 0xe3e6ec},
    {u"mutedText", 0x58616f, 0xa0a8b6},    {u"faintText", 0x8b93a1, 0x717987},
    {u"accent", 0x2856c4, 0x86adff},       {u"accentFill", 0x2f5fd0, 0x3a6ade},
    {u"dangerFill", 0xc42b2b, 0xc73a3a},   {u"onFill", 0xffffff, 0xffffff},
    {u"success", 0x156f3c, 0x63cd8e},      {u"warning", 0x8a5200, 0xebb558},
    {u"danger", 0xb82222, 0xff8d87},       {u"sqlKeyword", 0x1f47b8, 0x8fb2ff},
    {u"sqlString", 0x14713a, 0x92d39b},    {u"sqlNumber", 0xa3490a, 0xf2ae74},
    {u"sqlName", 0x7a2fa3, 0xd2a6f2},      {u"sqlComment", 0x667080, 0x8f98a7},
}};

QPalette themePalette()
{
    QPalette palette(Theme::color(ColorRole::Surface), Theme::color(ColorRole::Surface));
    const std::initializer_list<std::pair<QPalette::ColorRole, ColorRole>> roles{
        {QPalette::Base, ColorRole::Surface},        {QPalette::AlternateBase, ColorRole::Inset},
        {QPalette::WindowText, ColorRole::Text},     {QPalette::Text, ColorRole::Text},
        {QPalette::ButtonText, ColorRole::Text},     {QPalette::PlaceholderText, ColorRole::FaintText},
        {QPalette::Highlight, ColorRole::Selection}, {QPalette::HighlightedText, ColorRole::Text},
        {QPalette::ToolTipBase, ColorRole::Surface}, {QPalette::ToolTipText, ColorRole::Text},
        {QPalette::Link, ColorRole::Accent},         {QPalette::Mid, ColorRole::StrongBorder},
    };
    for (const auto &[paletteRole, role] : roles)
        palette.setColor(paletteRole, Theme::color(role));
    for (const auto paletteRole : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText})
        palette.setColor(QPalette::Disabled, paletteRole, Theme::color(ColorRole::FaintText));
    return palette;
}

QString themeStyleSheet(bool dark)
{
    QFile file(u":/console.qss"_s);
    QString sheet = file.open(QIODevice::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
    for (const Swatch &swatch : swatches) {
        sheet.replace(u"@%1;"_s.arg(swatch.name), QColor(dark ? swatch.dark : swatch.light).name() + u';');
    }
    return sheet;
}

// Where no desktop has chosen a font, Qt falls back to a wide and small one.
void improveFallbackFont()
{
    QFont font = QApplication::font();
    if (font.family() != u"Sans Serif" && font.family() != u"DejaVu Sans")
        return;
    if (QFontDatabase::hasFamily(u"Inter"_s))
        font.setFamilies({u"Inter"_s, font.family()});
    font.setPointSizeF(9.75);
    QApplication::setFont(font);
}

} // namespace

Theme::Theme()
    : m_systemIsDark(QApplication::palette().color(QPalette::Window).lightness() < 128)
{
    QApplication::setStyle(u"Fusion"_s);
    improveFallbackFont();
}

Theme &Theme::instance()
{
    static Theme theme;
    return theme;
}

void Theme::apply(Mode mode)
{
    m_mode = mode;
    m_dark = mode == Mode::System ? m_systemIsDark : mode == Mode::Dark;
    QApplication::setPalette(themePalette());
    qApp->setStyleSheet(themeStyleSheet(m_dark));
    Q_EMIT changed();
}

QColor Theme::color(ColorRole role)
{
    const Swatch &swatch = swatches.at(static_cast<std::size_t>(role));
    return instance().m_dark ? swatch.dark : swatch.light;
}

QColor Theme::ink(Tone tone)
{
    return color(roleOf(tone));
}

QColor Theme::tint(Tone tone)
{
    QColor tinted = ink(tone);
    tinted.setAlphaF(instance().m_dark ? 0.13F : 0.09F);
    return tinted;
}

ColorRole Theme::roleOf(Tone tone)
{
    constexpr std::array roles{ColorRole::MutedText, ColorRole::Accent, ColorRole::Success,
                               ColorRole::Warning, ColorRole::Danger};
    return roles.at(static_cast<std::size_t>(tone));
}

QIcon Theme::icon(const QString &name, ColorRole role)
{
    return QIcon(new SvgIconEngine(name, role));
}

QIcon Theme::icon(Tone tone)
{
    constexpr std::array<QStringView, 5> names{u"info", u"info", u"success", u"warning", u"danger"};
    return icon(names.at(static_cast<std::size_t>(tone)).toString(), roleOf(tone));
}

QFont Theme::codeFont()
{
    QFont code = QFontDatabase::systemFont(QFontDatabase::FixedFont);
    code.setStyleHint(QFont::Monospace);
    code.setPointSizeF(QApplication::font().pointSizeF());
    return code;
}

QFont Theme::font(qreal scale, QFont::Weight weight)
{
    QFont scaled = QApplication::font();
    scaled.setPointSizeF(scaled.pointSizeF() * scale);
    scaled.setWeight(weight);
    return scaled;
}

} // namespace Countersign
