using System.Collections.Immutable;
using System.Numerics;

namespace AttributeGrammars.Parsing.Tests.Values;

/// <summary>Each kind of token value and of list, in more optional parts than are ever spelled out.</summary>
[Production("['int' Small] ['big' Big] ['ulong' Large] ['real' Real] ['money' Money] ['char' Letter] ['bool' Truth] ['on' Day] [Urgent] ['size' Size] "
    + "['version' Version] ['list' {List}+] ['array' {Array / ','}] ['fixed' {Fixed ';'}] ['linked' {Linked}]")]
public sealed partial record Form(
    [Token(Form.Digits)] sbyte? Small,
    [Token(Form.Digits)] BigInteger? Big,
    [Token(Form.Digits)] ulong? Large,
    [Token(Form.Digits)] double? Real,
    [Token(Form.Digits)] decimal? Money,
    [Token(Form.Word)] char? Letter,
    [Token("true|false")] bool? Truth,
    [Token(Form.Word)] DayOfWeek? Day,
    [Token("!")] bool Urgent,
    [Token(Form.Digits)] Version? Version,
    [Token(Form.Digits)] List<int> List,
    [Token(Form.Word)] string[] Array,
    [Token(Form.Digits)] ImmutableArray<long> Fixed,
    [Token(Form.Word)] ImmutableList<string> Linked,
    [Token(Form.Digits)] float Size = 1.5f,
    string Unwritten = "as \"declared\"")
{
    public const string Digits = "-?[0-9][0-9.e]*";
    public const string Word = "[a-zA-Z]+";
}

/// <summary>Taking the longest match would read each run of a's to its end, again and again, in search of a b.</summary>
[Production("{Tokens}")]
public sealed partial record Munch([Token("a|a*b")] IReadOnlyList<string> Tokens);
