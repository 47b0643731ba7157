namespace Xri.Tests;

public class MemoTests
{
    [Fact]
    public void Texts_that_share_a_place_never_get_each_others_result()
    {
        var memo = new Memo<string>(text => text + "!");

        Parallel.For(0, 20_000, i => Assert.Equal($"{i % 1000}!", memo.Of($"{i % 1000}")));
    }

    [Theory]
    [InlineData(300, 1)]
    [InlineData(301, 2)]
    public void Only_a_short_text_is_remembered(int length, int expected)
    {
        var calls = 0;
        var memo = new Memo<int>(_ => ++calls);

        memo.Of(new string('a', length));

        Assert.Equal(expected, memo.Of(new string('a', length)));
    }
}
