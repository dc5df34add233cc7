namespace AttributeGrammars.Tool.Drawing;

internal readonly record struct Point(double X, double Y);

internal readonly record struct Box(double Left, double Top, double Width, double Height)
{
    public double Right => Left + Width;

    public double Bottom => Top + Height;

    public Point Centre => new(Left + (Width / 2), Top + (Height / 2));

    public Box Grown(double margin) => new(Left - margin, Top - margin, Width + (2 * margin), Height + (2 * margin));

    public bool Contains(Point point) => point.X >= Left && point.X <= Right && point.Y >= Top && point.Y <= Bottom;
}

/// <summary>A cubic Bézier curve that leaves and arrives vertically.</summary>
internal readonly record struct Curve(Point Start, double FirstControlY, double SecondControlY, Point End)
{
    public Point At(double t)
    {
        var (a, b, c, d) = (Math.Pow(1 - t, 3), 3 * t * (1 - t) * (1 - t), 3 * t * t * (1 - t), Math.Pow(t, 3));
        return new(((a + b) * Start.X) + ((c + d) * End.X), (a * Start.Y) + (b * FirstControlY) + (c * SecondControlY) + (d * End.Y));
    }
}

internal static class Font
{
    /// <summary>Slightly more than the width in Arial or Helvetica.</summary>
    public static double Width(string text, double size) => size * text.Sum(c => c switch
    {
        'i' or 'j' or 'l' or 'I' or '.' or ',' or ':' or ' ' or '\'' or 'f' or 't' or '[' or ']' => 0.3,
        'r' or '(' or ')' or '*' => 0.38,
        'm' or 'w' or 'M' or 'W' => 0.88,
        >= 'A' and <= 'Z' => 0.72,
        < '\u0370' => 0.56,
        < '\u2000' => 0.7,
        _ => 1,
    });
}
