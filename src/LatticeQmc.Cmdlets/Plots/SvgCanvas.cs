using System.Text;
using System.Xml;
using OxyPlot;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// OxyPlot's SVG output, with text that is drawn as given and measured without fonts, so alike on every machine.
/// </summary>
internal sealed class SvgCanvas(Stream stream, double width, double height)
    : SvgRenderContext(
        new LineFeedStream(stream),
        width,
        height,
        isDocument: false,
        new PdfRenderContext(width, height, OxyColors.White),
        OxyColors.White,
        useVerticalTextAlignmentWorkaround: true)
{
    public const double BoldWidening = 1.1;

    private const double DescentEms = 0.27;

    // OxyPlot reads ^{ and _{ as markup, so a brace travels as a character that text never holds.
    private const char HiddenBrace = '\uFFFF';

    /// <summary>Text as one line that XML can hold and OxyPlot will not interpret.</summary>
    public static string Literal(string text)
    {
        var line = new StringBuilder();
        foreach (Rune rune in text.EnumerateRunes())
        {
            bool fit = !Rune.IsControl(rune) && (!rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value));
            line.Append(fit ? rune.ToString() : " ");
        }

        return line.Replace('{', HiddenBrace).ToString();
    }

    /// <summary>An estimate on the wide side, since the viewer chooses the font.</summary>
    public static OxySize Measure(string? text, double fontSize) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new(fontSize * text.Sum(Ems), Math.Ceiling(1.2 * fontSize));

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        Measure(text, fontSize);

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor c,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize)
    {
        // OxyPlot puts the baseline on the bottom of the text's box, where a legend would clip the descenders.
        (double sine, double cosine) = Math.SinCos(double.DegreesToRadians(rotate));
        ScreenPoint raised = p + (new ScreenVector(sine, -cosine) * (DescentEms * fontSize));
        base.DrawText(
            raised,
            text?.Replace(HiddenBrace, '{'),
            c,
            fontFamily,
            fontSize,
            fontWeight,
            rotate,
            halign,
            valign,
            maxSize);
    }

    private static double Ems(char character) => character switch
    {
        ' ' or ',' or '.' or ':' or 'i' or 'j' or 'l' => 0.33,
        'm' or 'w' or 'M' or 'W' or '@' or '%' or >= '\u2000' => 1.02,
        _ => char.IsUpper(character) ? 0.78 : 0.6,
    };
}
