namespace AttributeGrammars.Printing;

/// <summary>A part of a syntax string.</summary>
internal abstract class Part(params Parameter[] parameters)
{
    /// <summary>Those inside it, left to right.</summary>
    public Parameter[] Parameters => parameters;

    /// <summary>The symbols that the syntax string has up to this one. Productions that agree in them are read together so far.</summary>
    public string Opening { get; set; } = "";

    /// <summary>For a literal or a token, the terminals that a contextual scanner looks for after it.</summary>
    public HashSet<int>? Followers { get; set; }

    public static Parameter[] ParametersIn(IEnumerable<Part> parts) => [.. parts.SelectMany(part => part.Parameters)];

    internal sealed class Literal(int terminal) : Part
    {
        public int Terminal => terminal;
    }

    internal sealed class Reference(Parameter parameter) : Part(parameter)
    {
        public Parameter Parameter => Parameters[0];
    }

    internal sealed class Optional(Part[] body) : Part(ParametersIn(body))
    {
        public Part[] Body { get; } = body;

        /// <summary>The terminals that the parser would take for its start, where it is left out.</summary>
        public HashSet<int> StartedBy { get; } = [];
    }

    internal sealed class Repetition(Part[] body, Part[] separator, bool atLeastOnce) : Part(ParametersIn(body))
    {
        public Part[] Body { get; } = body;

        public Part[] Separator => separator;

        public bool AtLeastOnce => atLeastOnce;

        /// <summary>The terminals that the parser would take for the start of its first item, where it has none.</summary>
        public HashSet<int> StartedBy { get; } = [];

        /// <summary>The terminals with which the parser would go on after its last item.</summary>
        public HashSet<int> ExtendedBy { get; } = [];
    }

    internal sealed class Choice(Part[][] alternatives) : Part(ParametersIn(alternatives.SelectMany(alternative => alternative)))
    {
        public Part[][] Alternatives { get; } = alternatives;
    }

    /// <summary>NEWLINE, INDENT or DEDENT.</summary>
    internal sealed class Line(int terminal, int indents) : Part
    {
        public int Terminal => terminal;

        /// <summary>How many blocks it opens: 1, 0 or -1.</summary>
        public int Indents => indents;
    }

    internal sealed class Mark(Marks kind) : Part
    {
        public Marks Kind => kind;
    }
}

/// <summary>What a syntax string asks for between two tokens.</summary>
[Flags]
internal enum Marks
{
    None = 0,
    NoSpace = 1,
    Space = 2,
    MayBreak = 4,
    NewLine = 8,
    BlankLine = 16,
    Indent = 32,
    Outdent = 64,

    /// <summary>A line break that the parser reads: NEWLINE, INDENT or DEDENT.</summary>
    LineToken = 128,
}
