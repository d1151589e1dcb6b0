
Definition stated_1 := (claim_1 : forall x y, 0 < x /\ x < y -> x ^ 2 < y ^ 2).
Definition stated_2 := (claim_2 : forall x, x > 0 -> (- (x ^ 2)) - ((x - 1) / (2 * x)) * 0 < 1 / 2 - (-3)).
Definition stated_3 := (claim_3 : forall (n : Z) (f : Z -> Z),
  (forall k, IZR (f k) >= IZR k) -> IZR (f (2 * n - 1)%Z) + 1 >= 2 * IZR n).
Definition stated_4 := (claim_4 : forall x y, x >= 0 ->
  sqrt x * rpow x (1 / 3) >= 0 /\ rpow x (3 / 2) >= 0 /\ Rmin (Rmin x 1) y <= Rabs x).
Definition stated_5 := (claim_5 : forall (n : Z) x, IZR n > 0 -> emod (IZR n) 3 + floor x - ceil x < 3).
Definition stated_6 := (claim_6 : forall (p : Prop) x, (p <-> x > 0) -> x = 1 -> ite p 1 2 = 1).
Definition stated_7 := (claim_7 : forall a b c d e f g h,
  a < b -> b < c -> c < d -> d < e -> e < f -> f < g -> g < h -> a < h).
Definition stated_8 := (claim_8 : forall a b c (f : R -> R), a < b -> b < c -> (forall x, f x > 0) -> a < c + f a).
Definition stated_9 := (claim_9 : forall a b, a < b -> b < exp 1 -> a < 68 / 25).
