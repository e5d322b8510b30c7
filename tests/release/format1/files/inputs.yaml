load: 500 kg
speed: 30 fpm
space:
ambient: –5 °C
outdoors: yes
