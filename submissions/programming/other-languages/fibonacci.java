// A made-up example: the class may have any name.
import java.math.BigInteger;
import java.util.Scanner;

public class Rabbits {
    public static void main(String[] arguments) {
        BigInteger current = BigInteger.ZERO, before = BigInteger.ONE;
        for (int n = new Scanner(System.in).nextInt(); n > 0; n--) {
            current = current.add(before);
            before = current.subtract(before);
        }
        System.out.println(current);
    }
}
